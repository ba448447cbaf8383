module.exports = (code) => code.replace('UNSTAMPED', 'stamped');
