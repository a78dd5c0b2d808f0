import { defineTag } from '../define/define-tag.js';
import { RouteInspector } from './inspector/route-inspector.js';

defineTag('route-inspector', RouteInspector);
