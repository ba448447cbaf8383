export default [{ index: true, file: 'Shop.jsx' }];
