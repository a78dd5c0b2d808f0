import { StaleCode } from '../../features/stale-code/stale-code.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('stale-code', StaleCode);
