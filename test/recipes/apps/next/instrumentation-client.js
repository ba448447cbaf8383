if (process.env.NODE_ENV === 'development') require('carp-overlay/carp.js');
