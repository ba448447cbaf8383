import { useMutation } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import { createArticle } from '../api/articles';

export function Editor() {
  const navigate = useNavigate();
  const { mutate, isError } = useMutation({
    mutationFn: createArticle,
    onSuccess: (reply) => navigate(`/articles/${reply.article.id}`),
  });
  return (
    <form>
      <button type="button" id="publish" onClick={() => mutate({ title: 'Feeding koi' })}>Publish</button>
      {isError && <p className="failed">Something went wrong!</p>}
    </form>
  );
}
