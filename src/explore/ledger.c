#include "explore/ledger.h"

#include "base/guard.h"

const Duties *ledger_duties(Ledger *ledger, StateId state)
{
    const Assumptions *assumptions = ledger->assumptions;
    uint32_t premise_count = (uint32_t)assumptions->premise_count;
    ledger->duties.count = 0;
    for (uint32_t i = 0; i < premise_count; i++) {
        Fairness premise = assumptions->premises[i];
        bool is_met =
            formula_holds(assumptions->formulas, premise.response, ledger->valuation, state);
        if (is_met ||
            formula_holds(assumptions->formulas, premise.trigger, ledger->valuation, state))
            VECTOR_PUSH(ledger->arena, &ledger->duties,
                        (Duty){i, true, is_met ? ANY_STATE : NO_STATE, ANY_MOVE});
    }
    Duties own = assumptions->duties ? assumptions->duties(assumptions->model, state) : (Duties){0};
    VECTOR_EACH (duty, &own) {
        VECTOR_PUSH(ledger->arena, &ledger->duties, *duty);
        VECTOR_LAST(&ledger->duties).condition += premise_count;
    }
    return &ledger->duties;
}

void ledger_reset(Ledger *ledger)
{
    VECTOR_EACH (condition, &ledger->asked)
        ledger->accounts.items[*condition] = (Account){0};
    ledger->asked.count = 0;
    ledger->visits = 0;
}

const Duties *ledger_visit(Ledger *ledger, StateId state)
{
    guard_poll();
    const Duties *duties = ledger_duties(ledger, state);
    ledger->visits++;
    VECTOR_EACH (duty, duties) {
        VECTOR_EXTEND(ledger->arena, &ledger->accounts, (size_t)duty->condition + 1);
        Account *account = &ledger->accounts.items[duty->condition];
        if (account->askers == 0)
            VECTOR_PUSH(ledger->arena, &ledger->asked, duty->condition);
        account->askers += account->last_asker != ledger->visits;
        account->last_asker = ledger->visits;
        account->is_strong = duty->is_strong;
        account->is_met |= duty->target == ANY_STATE;
    }
    return duties;
}

void ledger_meet(Ledger *ledger, uint32_t condition)
{
    assert(condition < ledger->accounts.count && ledger->accounts.items[condition].askers > 0);
    ledger->accounts.items[condition].is_met = true;
}

bool ledger_owes(const Ledger *ledger, uint32_t condition)
{
    if (condition >= ledger->accounts.count)
        return false;
    const Account *account = &ledger->accounts.items[condition];
    return account->askers > 0 && !account->is_met &&
           (account->is_strong || account->askers == ledger->visits);
}

Debts ledger_debts(const Ledger *ledger)
{
    Debts debts = {0};
    VECTOR_EACH (condition, &ledger->asked) {
        if (!ledger_owes(ledger, *condition))
            continue;
        if (ledger->accounts.items[*condition].is_strong)
            debts.strong++;
        else
            debts.weak++;
    }
    return debts;
}

bool ledger_is_fair(Ledger *ledger, const Path *lasso)
{
    assert(lasso->loop != NO_LOOP);
    ledger_reset(ledger);
    for (size_t i = lasso->loop; i < lasso->steps.count; i++) {
        PathStep step = lasso->steps.items[i];
        StateId target = lasso->steps.items[path_next(lasso, i)].state;
        const Duties *duties = ledger_visit(ledger, step.state);
        VECTOR_EACH (duty, duties)
            if (duty->target == target && duty->move == step.move)
                ledger_meet(ledger, duty->condition);
    }
    Debts debts = ledger_debts(ledger);
    return debts.strong + debts.weak == 0;
}
