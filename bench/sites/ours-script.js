import '../../dist/app-router.esm.min.js';
