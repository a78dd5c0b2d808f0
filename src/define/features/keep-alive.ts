import { KeepAlive } from '../../features/keep-alive/keep-alive.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('keep-alive', KeepAlive);
