"""Where the paper is wrong or silent, and what is done here instead. The docs carry the same
list."""

ERRATA = (
    (
        "**Strategy 2's cost** is printed with 4b. All three vehicles cross b, so it is 6b."
        " Appendix B also calls on Strategy 2 in Subcase 2B, where its loads do not fit. Strategies"
        " 1 and 3 cover that range, so the theorem stands."
    ),
    (
        "**Subcase 2B needs Strategy 3.** With only the three strategies of Appendix B, the worst"
        " ratio is 1.391769."
    ),
    (
        "**Case 1** misnames the leaves of its first two vehicles. Its cost formula is right: v1"
        " and v2 share v3."
    ),
    (
        "**R1** sends floor(d / Q) vehicles, and the *weights* that **R5** compares with a load are"
        " demands."
    ),
    (
        "**Branches without demand** are not treated. They are pruned, since R4 would otherwise"
        " raise the bound."
    ),
    (
        "**Exact ties** are not treated. Here a merge that reaches Q is sent by R1, a total of 2Q"
        " makes a q-node, and a stop with nothing left to deliver is not made."
    ),
)
