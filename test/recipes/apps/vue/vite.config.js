import vue from '@vitejs/plugin-vue';
import carp from 'carp-overlay/vite';

export default { plugins: [vue(), carp()] };
