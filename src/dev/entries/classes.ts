import '../install.js';

export * from '../../classes.js';
