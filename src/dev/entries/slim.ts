import '../install.js';
import '../../define/slim.js';
import '../define-inspector.js';

export * from '../../define/slim.js';
