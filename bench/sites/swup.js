import SwupPreloadPlugin from '@swup/preload-plugin';
import Swup from 'swup';

new Swup({ containers: ['main'], animationSelector: false, plugins: [new SwupPreloadPlugin()] });
