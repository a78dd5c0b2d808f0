import '../install.js';
import '../../index.js';
import '../define-inspector.js';

export * from '../../index.js';
