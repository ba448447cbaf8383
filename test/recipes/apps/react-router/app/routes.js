export default [{ index: true, file: 'Shop.jsx' }, { path: 'server/:bug', file: 'Order.jsx' }];
