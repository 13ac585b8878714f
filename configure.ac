AC_PREREQ([2.69])
AC_INIT([Maudlin], [1.0])
AC_CONFIG_SRCDIR([src/repl/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects no-define tar-ustar -Wall -Werror])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB

AC_ARG_ENABLE([assertions],
  [AS_HELP_STRING([--enable-assertions], [check invariants in the program, as the unit tests do])])
AC_ARG_ENABLE([lto],
  [AS_HELP_STRING([--disable-lto], [build without link-time optimisation])])
AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers=LIST],
    [build with -fsanitize=LIST and assertions, and without link-time optimisation])])
AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])

# MAUDLIN_TRY_FLAGS(VARIABLE, FLAGS, [OTHERWISE]) appends the flags if the compiler takes them.
AC_DEFUN([MAUDLIN_TRY_FLAGS], [
  AC_MSG_CHECKING([whether $CC accepts $2])
  saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS -Werror $2"
  AC_LINK_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])], [accepts=yes], [accepts=no])
  CFLAGS=$saved_CFLAGS
  AC_MSG_RESULT([$accepts])
  AS_IF([test $accepts = yes], [$1="$$1 $2"], [$3])
])

# MAUDLIN_NEED(HEADER, LIBRARY, FUNCTION, NAME, DEBIAN-PACKAGE)
AC_DEFUN([MAUDLIN_NEED], [
  found=yes
  AC_CHECK_HEADER([$1], [], [found=no], [
#include <stdio.h>
#define PCRE2_CODE_UNIT_WIDTH 8
])
  AC_SEARCH_LIBS([$3], [$2], [], [found=no])
  AS_IF([test $found = no], [AC_MSG_ERROR([$4 is missing; on Debian, install $5])])
])

MAUDLIN_TRY_FLAGS([COMMON_CFLAGS], [-std=c17 -pthread],
  [AC_MSG_ERROR([a C17 compiler with POSIX threads is needed])])

# The machine's instructions call one another, and would overflow the stack without tail calls.
MAUDLIN_TRY_FLAGS([COMMON_CFLAGS], [-foptimize-sibling-calls],
  [AC_MSG_ERROR([a compiler that makes tail calls is needed, such as GCC or Clang])])
AC_COMPILE_IFELSE([AC_LANG_SOURCE([
#ifndef __OPTIMIZE__
#error
#endif
int unused;
])], [], [
  AC_MSG_NOTICE([adding -O1 to CFLAGS, since tail calls need it])
  CFLAGS="$CFLAGS -O1"
])

MAUDLIN_TRY_FLAGS([COMMON_CFLAGS], [-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wvla -Wundef])
MAUDLIN_TRY_FLAGS([COMMON_CFLAGS],
  [-Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wwrite-strings])
AS_IF([test "$enable_werror" = yes], [COMMON_CFLAGS="$COMMON_CFLAGS -Werror"])

AS_CASE([${enable_sanitizers:=no}],
  [no], [SANITIZERS=],
  [yes], [SANITIZERS=address,undefined],
  [SANITIZERS=$enable_sanitizers])
AS_IF([test -n "$SANITIZERS"], [
  MAUDLIN_TRY_FLAGS([COMMON_CFLAGS], [-fsanitize=$SANITIZERS -fno-sanitize-recover=all],
    [AC_MSG_ERROR([the sanitizers $SANITIZERS are not available])])
  enable_assertions=yes
  enable_lto=no
])
AS_IF([test "$enable_assertions" != yes], [PROGRAM_CFLAGS=-DNDEBUG])
AS_IF([test "$enable_lto" != no], [MAUDLIN_TRY_FLAGS([PROGRAM_CFLAGS], [-flto=auto])])
AM_CONDITIONAL([PROGRAM_HAS_OWN_FLAGS], [test -n "$PROGRAM_CFLAGS"])

AC_SEARCH_LIBS([cos], [m])
MAUDLIN_NEED([gmp.h], [gmp], [__gmpz_init], [GMP], [libgmp-dev])
MAUDLIN_NEED([readline/readline.h], [readline], [rl_completion_matches], [Readline],
  [libreadline-dev])
MAUDLIN_NEED([pcre2.h], [pcre2-8], [pcre2_compile_8], [PCRE2], [libpcre2-dev])
# The shared BuDDy brings the C++ library with it, whose loading is a sixth of a short run.
MAUDLIN_NEED([bdd.h], [:libbdd.a bdd], [bdd_init], [BuDDy], [libbdd-dev])
MAUDLIN_NEED([cjson/cJSON.h], [cjson], [cJSON_CreateObject], [cJSON], [libcjson-dev])

AC_CHECK_LIB([cmocka], [_cmocka_run_group_tests], [:],
  [AC_MSG_WARN([cmocka is missing, and make check needs it; on Debian, install libcmocka-dev])])

AC_SUBST([COMMON_CFLAGS])
AC_SUBST([PROGRAM_CFLAGS])
AC_SUBST([SANITIZERS])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
