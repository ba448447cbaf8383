import { createRouter, createWebHistory } from 'vue-router';
import OrderList from './views/OrderList.vue';
import OrderPage from './views/OrderPage.vue';

export const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/', redirect: '/orders' },
    { path: '/orders', component: OrderList },
    { path: '/orders/:id', name: 'order', component: OrderPage, props: true },
    { path: '/settings', component: () => import('./views/SettingsPage.vue'), meta: { roles: ['owner'] } },
  ],
});

router.beforeEach((to) => !to.meta.roles?.includes('admin'));
