import { addConstraints } from '../../core/more-constraints.js';

addConstraints();
