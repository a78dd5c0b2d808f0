import { PendingContent } from '../../features/pending-content/pending-content.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('pending-content', PendingContent);
