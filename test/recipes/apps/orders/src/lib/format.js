export function formatDate(date) {
  return new Date(date).toISOString().slice(0, 10);
}

export function totalOf(order) {
  return order.lines.reduce((sum, line) => sum + line.price, 0);
}
