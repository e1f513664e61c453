/* cmocka, after the headers that it expects. */
#ifndef DEEPREPAIR_TESTS_SUPPORT_TEST_H
#define DEEPREPAIR_TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

#endif
