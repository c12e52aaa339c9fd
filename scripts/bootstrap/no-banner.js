// `next start` has no option to leave out its banner, which names another address than APP_URL, and says
// "Ready" too early. Only that goes through console.log: warnings and errors, and our JSON log, do not.
console.log = () => {};

export {};
