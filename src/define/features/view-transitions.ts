import { ViewTransitions } from '../../features/transitions/view-transitions.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('view-transitions', ViewTransitions);
