import { http } from './http.js';

export const listOrders = () => http.get('/orders');
export const getOrder = (id) => http.get(`/orders/${id}`);
export const refund = (id, reason) => http.post(`/orders/${id}/refunds`, { reason });
