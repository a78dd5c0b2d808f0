/** The self-contained scripts are built with `true` here. They have no download to put off. */
export const IS_ONE_FILE: boolean = false;
