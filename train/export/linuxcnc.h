/* A net as a real-time HAL component: one file for LinuxCNC's halcompile. */
#ifndef KERF_EXPORT_LINUXCNC_H
#define KERF_EXPORT_LINUXCNC_H

#include "freeze/frozen.h"

/* The component takes its name from `path`, which ends in .comp. */
void export_linuxcnc(const frozen_net *net, const char *path);

#endif
