window.hadCarpFirst = !!window.Carp;
