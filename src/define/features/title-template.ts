import { TitleTemplate } from '../../features/title-template/title-template.js';
import { addFeature } from '../../router/optional-features.js';

addFeature('title-template', TitleTemplate);
