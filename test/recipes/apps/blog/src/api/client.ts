import axios from 'axios';
import { readSession } from '../lib/session';

export const api = axios.create({ baseURL: '/api' });

api.interceptors.request.use((config) => {
  config.headers.Authorization = `Bearer ${readSession().user.token}`;
  return config;
});

api.interceptors.response.use(
  (response) => response.data,
  (error) => {
    if (error.response?.status === 401) location.assign('/login');
    return Promise.reject(error);
  },
);
