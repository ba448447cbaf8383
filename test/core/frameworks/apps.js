/** Faults that a framework or its router tells of more than once, or with no frame of the app. */
export const REACT = {
  'main.jsx': `import { forwardRef, memo } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { createMemoryRouter, Link, RouterProvider } from 'react-router';

function Price({ item }) {
  return <b>{item.price.toFixed(2)}</b>; // crash
}
const Card = forwardRef((props, ref) => <Price item={{}} />);
Card.displayName = 'Card';
const Frame = memo(forwardRef((props, ref) => <Card />));
Frame.displayName = 'Frame';
function List() {
  return (
    <ul>
      {[1, 2].map((id) => (
        <li>{id}</li> // key
      ))}
    </ul>
  );
}
const Item = ({ id }) => <li>{id}</li>;
function Items() {
  return (
    <ol>
      {[1, 2].map((id) => (
        <Item id={id} /> // componentKey
      ))}
    </ol>
  );
}
function Terms() {
  return (
    <dl>
      {[1, 2].map((id) => (
        <> {/* // fragmentKey */}
          <dt>{id}</dt>
        </>
      ))}
    </dl>
  );
}
const Menu = forwardRef(({ children }, ref) => <nav>{children}</nav>);
function Links() {
  return (
    <Menu>
      {['a', 'b'].map((to) => (
        <Link to={to}>{to}</Link> // libraryKey
      ))}
    </Menu>
  );
}
function Clock() {
  return (
    <main>
      <p>{'ten past'}</p> {/* // clock */}
    </main>
  );
}
function Themed() {
  return <p className="dark">Hi</p>; // themed
}
const draw = (element) => createRoot(document.createElement('div')).render(element);
const route = (extra) => draw(<RouterProvider router={createMemoryRouter([{ path: '/', element: <Frame />, ...extra }])} />);
const hydrate = (html, element) => hydrateRoot(Object.assign(document.createElement('div'), { innerHTML: html }), element);
window.cases = {
  routed: () => route(),
  routedWithBoundary: () => route({ errorElement: <p>Something went wrong!</p> }),
  key: () => draw(<List />),
  componentKey: () => draw(<Items />),
  fragmentKey: () => draw(<Terms />),
  libraryKey: () => route({ element: <Links /> }),
  text: () => hydrate('<main><p>nine sharp</p><!-- --> </main>', <Clock />),
  attribute: () => hydrate('<p class="light">Hi</p>', <Themed />),
};`,
};

export const VUE = {
  'Nav.vue': `<template>
  <nav>
    <RouterLink :to="{ name: 'user', params: {} }">Me</RouterLink> <!-- // link -->
  </nav>
</template>`,
  'Card.vue': '<template><section><slot /></section></template>',
  'Page.vue': `<script setup>
import Card from './Card.vue';
</script>
<template>
  <Card>
    <router-link :to="{ name: 'user' }">Me</router-link> <!-- // link -->
  </Card>
</template>`,
  'Slow.vue': `<script setup>
const user = await Promise.resolve({});
const initial = user.name[0]; // setup
</script>
<template><p>{{ initial }} {{ user.name }}</p></template>`,
  'Clock.vue': `<script setup>
const time = 'ten past';
</script>
<template>
  <main>
    <p>{{ time }}</p>
  </main>
</template>`,
  'App.vue': `<template>
  <RouterView v-slot="{ Component }">
    <Suspense><component :is="Component" /></Suspense>
  </RouterView>
</template>`,
  'main.js': `import { createApp, createSSRApp, h } from 'vue';
import { createMemoryHistory, createRouter } from 'vue-router';
import App from './App.vue';
import Clock from './Clock.vue';
import Nav from './Nav.vue';
import Page from './Page.vue';
import Slow from './Slow.vue';

const box = (innerHTML = '') => Object.assign(document.createElement('div'), { innerHTML });
function route(component, errorHandler) {
  const routes = [{ path: '/', component }, { path: '/users/:id', name: 'user', component: Clock }];
  const app = createApp(App);
  Object.assign(app.config, { errorHandler });
  app.use(createRouter({ history: createMemoryHistory(), routes })).mount(box());
}
window.cases = {
  link: () => route(Nav),
  lazyLink: () => route(async () => Nav),
  slottedLink: () => route(Page),
  handledLink: () => route(Nav, (error) => console.error(error)),
  setup: () => route(Slow),
  handledSetup: () => route(Slow, (error) => console.error(error)),
  children: () => createSSRApp(() => h(Clock)).mount(box('<main><div>nine</div></main>')),
  text: () => createSSRApp(() => h(Clock)).mount(box('<main><p>nine sharp</p></main>')),
};`,
};
