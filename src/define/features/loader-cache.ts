import { LoaderCache } from '../../features/loader-cache/loader-cache.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('loader-cache', LoaderCache);
