/* The seccomp filter, which chooses the system calls that the supervisor must see. */
#ifndef DEEPREPAIR_BASE_CONFINEMENT_FILTER_H
#define DEEPREPAIR_BASE_CONFINEMENT_FILTER_H

#include <linux/filter.h>
#include <sys/types.h>

#include "base/array.h"

typedef Array(struct sock_filter) Filter;

/* Stops each call of this number. */
void filter_stop(Filter *filter, int number);

/* Likewise, but only if an argument has one of these bits. */
void filter_stop_if(Filter *filter, int number, int argument, uint32_t bits);

/* On the calling thread. Returns the listener, or -1 and errno. */
int filter_install(pid_t group);

#endif
