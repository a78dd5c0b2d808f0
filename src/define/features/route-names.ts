import { RouteNames } from '../../features/route-names/route-names.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('route-names', RouteNames);
