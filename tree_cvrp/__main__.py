from tree_cvrp.cli import main

main()
