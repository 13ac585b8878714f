// Makes each allocation of a session fail in turn. None may crash it, leak or spoil a later answer.
#include "base/memory.h"
#include "support/transcript.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

// So many failures are tried for one script, spread evenly over its allocations.
enum { TRIALS = 400 };

#define LAST_COMMAND "\nred in NAT : 6 * 7 .\n"

// Whether the failure struck.
static bool try_failure(const char *script, long charges)
{
    memory_inject_failure(charges);
    Transcript transcript = transcript_run(script, strlen(script));
    memory_inject_failure(-1);
    assert_int_equal(memory_in_use(), 0);
    bool has_struck = strstr(transcript.messages, "out of memory") != NULL;
    if (!has_struck)
        assert_string_equal(transcript.messages, "");
    if (transcript.status == EXIT_FINE && !strstr(transcript.answers, "result NzNat: 42"))
        fail_msg("after failure %ld:\n%s%s", charges, transcript.answers, transcript.messages);
    transcript_free(&transcript);
    return has_struck;
}

// The last command is given twice, since the failure may strike it too.
static void fail_everywhere(const char *script)
{
    long allocations = 64;
    while (try_failure(script, allocations))
        allocations += allocations / 4;
    assert_true(allocations > 64);
    for (long charges = 0; charges < allocations; charges += 1 + allocations / TRIALS)
        try_failure(script, charges);
}

static void equations_and_numbers(void **state)
{
    (void)state;
    fail_everywhere("fmod FACTORIAL is pr LIST{Nat} * (op __ to _;_) .\n"
                    "  op f : Nat -> Nat [memo] . var N : Nat .\n"
                    "  eq f(0) = 1 . ceq f(s N) = s N * M:Nat if M:Nat := f(N) .\n"
                    "endfm\n"
                    "red reverse(f(30) ; f(40) ; 2 ^ 99999 rem 1000) .\n"
                    "red f(45) .\n"
                    "show module .\n" LAST_COMMAND LAST_COMMAND);
}

static void rules_and_searches(void **state)
{
    (void)state;
    fail_everywhere("omod BANK is pr NAT . class Account | balance : Nat .\n"
                    "  op me : -> Oid . msg pay : Oid Nat -> Msg . vars N M : Nat .\n"
                    "  rl pay(me, N) < me : Account | balance : M >\n"
                    "    => < me : Account | balance : N + M > .\n"
                    "endom\n"
                    "frew [1] pay(me, 1) pay(me, 2) < me : Account | balance : 0 > .\n"
                    "continue 1 .\n"
                    "search pay(me, 1) pay(me, 2) < me : Account | balance : 0 >\n"
                    "  =>! C:Configuration .\n"
                    "show path 3 .\n" LAST_COMMAND LAST_COMMAND);
}

static void model_checking(void **state)
{
    (void)state;
    fail_everywhere("load model-checker\n"
                    "mod CLOCK is inc MODEL-CHECKER . inc SAT-SOLVER . pr NAT .\n"
                    "  op at : Nat -> State . op noon : -> Prop .\n"
                    "  rl [tick] : at(N:Nat) => at((N:Nat + 1) rem 12) .\n"
                    "  eq at(0) |= noon = true .\n"
                    "endm\n"
                    "red modelCheck(at(1), <> [] ~ noon) .\n"
                    "check at(1) |= [] <> noon under just(tick) .\n"
                    "red tautCheck([] noon -> <> noon) .\n" LAST_COMMAND LAST_COMMAND);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equations_and_numbers),
        cmocka_unit_test(rules_and_searches),
        cmocka_unit_test(model_checking),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
