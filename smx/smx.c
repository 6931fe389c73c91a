/* *SMX is the plainest program that calls the sort. */
#include <smx.h>

int main(void)
{
    static const struct smx_call call;
    return smx_run(&call) ? 0 : 1;
}
