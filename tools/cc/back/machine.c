/* What the back end has to know about each of the 1700's operations. */
#include "tools/cc/back/back.h"

enum {
    BOTH = USES_A | USES_Q,
};

const struct machine_operation *machine_operation(enum operation operation)
{
    static const struct machine_operation operations[OPERATION_COUNT] = {
        [OP_LDA] = {"LDA", 0, USES_A, "ENA"},
        [OP_LDQ] = {"LDQ", 0, USES_Q, "ENQ"},
        [OP_STA] = {"STA", USES_A, 0, NULL},
        [OP_STQ] = {"STQ", USES_Q, 0, NULL},
        [OP_ADA] = {"ADD", USES_A, USES_A, "INA"},
        [OP_ADQ] = {"ADQ", USES_Q, USES_Q, "INQ"},
        [OP_SUB] = {"SUB", USES_A, USES_A, NULL},
        [OP_ANA] = {"AND", USES_A, USES_A, NULL},
        [OP_EOR] = {"EOR", USES_A, USES_A, NULL},
        [OP_MUI] = {"MUI", USES_A, BOTH, NULL},
        [OP_DVI] = {"DVI", BOTH, BOTH, NULL},
        [OP_RAO] = {"RAO", 0, 0, NULL},
        [OP_RTJ] = {"RTJ", 0, BOTH, NULL},
        [OP_TRA_Q] = {"TRA  Q", USES_A, USES_Q, NULL},
        [OP_TRQ_A] = {"TRQ  A", USES_Q, USES_A, NULL},
        [OP_TCA_A] = {"TCA  A", USES_A, USES_A, NULL},
        [OP_TCA_Q] = {"TCA  Q", USES_A, USES_Q, NULL},
        [OP_TCQ_A] = {"TCQ  A", USES_Q, USES_A, NULL},
        [OP_TCQ_Q] = {"TCQ  Q", USES_Q, USES_Q, NULL},
        [OP_AAQ_A] = {"AAQ  A", BOTH, USES_A, NULL},
        [OP_AAQ_Q] = {"AAQ  Q", BOTH, USES_Q, NULL},
        [OP_EAQ_A] = {"EAQ  A", BOTH, USES_A, NULL},
        [OP_EAQ_Q] = {"EAQ  Q", BOTH, USES_Q, NULL},
        [OP_LAQ_A] = {"LAQ  A", BOTH, USES_A, NULL},
        [OP_LAQ_Q] = {"LAQ  Q", BOTH, USES_Q, NULL},
        [OP_ALS] = {"ALS", USES_A, USES_A, "ALS"},
        [OP_QLS] = {"QLS", USES_Q, USES_Q, "QLS"},
        [OP_ARS] = {"ARS", USES_A, USES_A, "ARS"},
        [OP_QRS] = {"QRS", USES_Q, USES_Q, "QRS"},
        [OP_LLS] = {"LLS", BOTH, BOTH, "LLS"},
        [OP_LRS] = {"LRS", BOTH, BOTH, "LRS"},
        [OP_LESS_A] = {NULL, USES_A, USES_A, NULL},
        [OP_BELOW_A] = {NULL, USES_A, USES_A, NULL},
        [OP_UNSIGNED_A] = {"SAP  3;TCA  A;INA  -1;TCA  A", USES_A, USES_A, NULL},
        [OP_SIGNED_A] = {"SAP  1;INA  -1", USES_A, USES_A, NULL},
        [OP_STEP_UP_A] = {"TCA  A;SAZ  2;INA  -1;TCA  A", USES_A, USES_A, NULL},
        [OP_STEP_DOWN_A] = {"SAZ  2;INA  -1;TCA  A;TCA  A", USES_A, USES_A, NULL},
        [OP_SAZ] = {NULL, USES_A, 0, NULL},
        [OP_SAM] = {NULL, USES_A, 0, NULL},
        [OP_SQZ] = {NULL, USES_Q, 0, NULL},
        [OP_SQM] = {NULL, USES_Q, 0, NULL},
        [OP_TABLE] = {NULL, USES_Q, 0, NULL},
    };
    return &operations[operation];
}

bool same_instruction(const struct instruction *first, const struct instruction *second)
{
    return first->operation == second->operation && first->indirect == second->indirect &&
           first->by_q == second->by_q && same_operand(first->left, second->left);
}
