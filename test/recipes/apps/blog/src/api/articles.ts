import { QueryClient, queryOptions } from '@tanstack/react-query';
import { z } from 'zod';
import { api } from './client';

export const queryClient = new QueryClient({ defaultOptions: { queries: { retry: 2, retryDelay: 30, staleTime: 60_000 } } });

const Article = z.object({
  id: z.number(),
  title: z.string(),
  publishedAt: z.string(),
  author: z.object({ name: z.string() }),
  tags: z.array(z.string()),
});
export type Article = z.infer<typeof Article>;

async function getArticles(signal: AbortSignal) {
  const reply = await api.get('/articles', { signal });
  return z.object({ articles: z.array(Article) }).parse(reply);
}

async function getArticle(id: number) {
  const reply = await api.get(`/articles/${id}`);
  return z.object({ article: Article }).parse(reply).article;
}

export const createArticle = (draft: object) => api.post('/articles', draft);

export const articlesQuery = queryOptions({ queryKey: ['articles'], queryFn: ({ signal }) => getArticles(signal) });
export const articleQuery = (id: number) => queryOptions({ queryKey: ['articles', id], queryFn: () => getArticle(id) });
export const suggestionsQuery = queryOptions({
  queryKey: ['suggestions'],
  queryFn: async ({ signal }) => await api.get('/suggestions', { signal }),
});
