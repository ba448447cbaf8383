import { useQuery } from '@tanstack/react-query';
import { Link } from 'react-router';
import { type Article, articlesQuery, suggestionsQuery } from '../api/articles';
import { formatDate } from '../lib/dates';

function Row({ article }: { article: Article }) {
  return (
    <li>
      <Link id="read" to={`/articles/${article.id}`}>{article.title}</Link> {formatDate(article.publishedAt)}
    </li>
  );
}

export function Articles() {
  // This is still waiting when the reader moves on, and is cancelled then.
  useQuery(suggestionsQuery);
  const { data, isError } = useQuery({ ...articlesQuery, select: (page) => page.articles.slice(0, 20) });
  if (isError) return <p className="failed">Something went wrong!</p>;
  return <ul>{data?.map((article) => <Row key={article.id} article={article} />)}</ul>;
}
