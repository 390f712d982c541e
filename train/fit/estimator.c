#include "fit/estimator.h"

#define LIST_ESTIMATOR(name) &name##_estimator,
static const estimator *const estimators[] = {ESTIMATORS(LIST_ESTIMATOR)};

const estimator *estimator_for(const node *settings) {
    const char *kinds[COUNT_OF(estimators) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(estimators); i++) {
        kinds[i] = estimators[i]->kind;
    }
    const estimator *chosen = estimators[node_choice_or_first(settings, "kind", kinds)];
    node_allow(settings, chosen->keys);
    return chosen;
}
