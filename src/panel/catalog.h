/* The folder of known panels: one folder a model, with its panel.json. */
#ifndef PANEL_CATALOG_H
#define PANEL_CATALOG_H

#include <limits.h>

#include "panel/panel.h"

/* $EDIDTOOL_PANELS, else the folder near the running program, else the installed one. */
void catalog_folder(char folder[PATH_MAX]);

/* Calls `visit` with each panel's name and specification file, in order of name. */
bool catalog_each(void (*visit)(void *context, const char *name, const char *path), void *context,
                  struct error *error);

/* Loads a file, a folder that holds panel.json, or a known panel by its name in any letter case. */
bool catalog_load(struct panel *panel, const char *file_or_name, struct error *error);

#endif
