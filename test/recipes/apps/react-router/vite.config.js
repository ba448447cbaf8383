import { reactRouter } from '@react-router/dev/vite';
import carp from 'carp-overlay/vite';

export default { plugins: [reactRouter(), carp()] };
