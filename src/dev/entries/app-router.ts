import '../install.js';
import '../../define/app-router.js';
import '../define-inspector.js';

export * from '../../define/app-router.js';
