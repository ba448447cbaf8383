import { Suspense } from 'react';
import { createBrowserRouter, Link, Outlet, redirect } from 'react-router';
import { Article, articleLoader } from './routes/Article';
import { Articles } from './routes/Articles';
import { Editor } from './routes/Editor';

function Layout() {
  return (
    <Suspense fallback="Loading">
      <Link id="write" to="/new">Write</Link> <Link id="settings" to="/settings">Settings</Link>
      <Outlet />
    </Suspense>
  );
}

export const router = createBrowserRouter([
  {
    Component: Layout,
    errorElement: <p className="failed">Something went wrong!</p>,
    hydrateFallbackElement: <p>Loading</p>,
    children: [
      { index: true, element: null, loader() { throw redirect('/articles'); } },
      { path: 'articles', Component: Articles },
      { path: 'articles/:id', Component: Article, loader: articleLoader },
      { path: 'new', Component: Editor },
      { path: 'settings', lazy: () => import('./routes/Settings') },
    ],
  },
]);
