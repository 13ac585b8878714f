include $(srcdir)/sources.am

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir)/tests
AM_CFLAGS = $(COMMON_CFLAGS)
ARFLAGS = cr

# The program. It is optimised whole and has no assertions, unless configure is told otherwise; the
# unit tests link a library of the same sources, which always has them.

bin_PROGRAMS = maudlin
if PROGRAM_HAS_OWN_FLAGS
maudlin_SOURCES = src/repl/main.c $(library_sources)
nodist_maudlin_SOURCES = embedded_table.c
maudlin_LDADD =
else
maudlin_SOURCES = src/repl/main.c
maudlin_LDADD = libmaudlin.a
endif
maudlin_CFLAGS = $(AM_CFLAGS) $(PROGRAM_CFLAGS)

embedded_table.c: $(embedded_files) build-aux/embed.sh
	$(AM_V_GEN)(cd $(srcdir) && $(SHELL) build-aux/embed.sh $(embedded_files)) > $@.new && mv $@.new $@

# The tests

check_LIBRARIES = libmaudlin.a tests/libsupport.a
libmaudlin_a_SOURCES = $(library_sources)
nodist_libmaudlin_a_SOURCES = embedded_table.c
tests_libsupport_a_SOURCES = $(support_sources)

check_PROGRAMS = $(unit_tests)
LDADD = tests/libsupport.a libmaudlin.a -lcmocka

TESTS = $(script_tests) $(unit_tests)
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = python3
AM_TESTS_ENVIRONMENT = \
	export MAUDLIN='$(abs_builddir)/maudlin' MAUDLIN_SANITIZERS='$(SANITIZERS)' \
	PYTHONDONTWRITEBYTECODE=1;

# Races the benchmarks against `maude`, if there is one.
bench: maudlin
	$(srcdir)/tests/race $$(command -v maude > /dev/null || echo --alone) ./maudlin

FUZZ_SECONDS = 1200
FUZZ_CC = clang

session_fuzzer: tests/fuzz/session_fuzzer.c $(library_sources) embedded_table.c
	$(AM_V_CCLD)$(FUZZ_CC) -std=c17 -O1 -g -pthread -fsanitize=fuzzer,address,undefined \
	    -fno-sanitize-coverage=trace-cmp -fno-sanitize-recover=all \
	    $(DEFS) $(AM_CPPFLAGS) $(CPPFLAGS) embedded_table.c \
	    $(srcdir)/tests/fuzz/session_fuzzer.c $(srcdir)/tests/support/transcript.c \
	    $$(for f in $(library_sources); do case $$f in *.c) echo $(srcdir)/$$f;; esac; done) \
	    -include $(srcdir)/tests/fuzz/confined.h $(LDFLAGS) $(LIBS) -o $@

fuzz: session_fuzzer
	$(srcdir)/tests/fuzz/run ./session_fuzzer fuzz-corpus $(FUZZ_SECONDS)

# The package. The prelude is inside the program; its sources are installed for reading.

dist_man_MANS = doc/maudlin.1

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(pkgdatadir)/prelude' '$(DESTDIR)$(docdir)/doc' \
	    '$(DESTDIR)$(docdir)/examples'
	$(INSTALL_DATA) $(srcdir)/prelude/* '$(DESTDIR)$(pkgdatadir)/prelude'
	$(INSTALL_DATA) $(srcdir)/*.md '$(DESTDIR)$(docdir)'
	$(INSTALL_DATA) $(srcdir)/doc/* '$(DESTDIR)$(docdir)/doc'
	$(INSTALL_DATA) $(srcdir)/examples/* '$(DESTDIR)$(docdir)/examples'

uninstall-local:
	cd $(srcdir) && for file in prelude/*; do rm -f '$(DESTDIR)$(pkgdatadir)'/"$$file"; done
	cd $(srcdir) && for file in *.md doc/* examples/*; do rm -f '$(DESTDIR)$(docdir)'/"$$file"; done

EXTRA_DIST = bootstrap build-aux/embed.sh build-aux/install-packages .clang-format .clang-tidy \
	doc examples $(embedded_files) $(script_tests) \
	tests/bench tests/cases tests/conform tests/fuzz tests/ltl-agreement tests/package tests/race

dist-hook:
	cp $(srcdir)/*.md '$(distdir)' && cp $(srcdir)/tests/support/*.py '$(distdir)/tests/support'

CLEANFILES = embedded_table.c session_fuzzer

.PHONY: bench fuzz
