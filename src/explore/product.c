#include "explore/product.h"

ProductNodes product_roots(Arena *arena, const Product *product)
{
    ProductNodes roots = {0};
    VECTOR_EACH (initial, &product->automaton->initial) {
        const AutomatonState *phase = product_phase(product, *initial);
        for (uint32_t i = 0; i < phase->edge_count; i++)
            if (product_allows(product, phase->edges[i].label, 0))
                VECTOR_PUSH(arena, &roots, (ProductNode){0, phase->edges[i].target});
    }
    return roots;
}
