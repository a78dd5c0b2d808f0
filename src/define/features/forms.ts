import { Forms } from '../../features/forms/forms.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('forms', Forms);
