import react from '@astrojs/react';
import carp from 'carp-overlay/vite';

export default { integrations: [react()], vite: { plugins: [carp()] } };
