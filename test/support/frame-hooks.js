// A file of its own, so that pages with a strict Content Security Policy can run it.
parent.frameHooks[document.currentScript.dataset.hook](window);
