import { Preloading } from '../../features/preloading/preloading.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('preloading', Preloading);
