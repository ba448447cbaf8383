import { useSuspenseQuery } from '@tanstack/react-query';
import { type LoaderFunctionArgs, useLoaderData } from 'react-router';
import { articleQuery, type Article as Data } from '../api/articles';

export function articleLoader({ params }: LoaderFunctionArgs) {
  const id = Number(params.id.trim());
  if (!Number.isInteger(id)) throw new Response('Bad id', { status: 400 });
  return id;
}

const shareText = (article: Data) => `${article.title} ${article.tags.join(' ')}`;

export function Article() {
  const { data } = useSuspenseQuery(articleQuery(useLoaderData()));
  return (
    <article>
      <h1>{data.title}</h1>
      <button type="button" id="share" onClick={() => { document.title = shareText(data); }}>Share</button>
    </article>
  );
}
