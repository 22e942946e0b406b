from odelore.cli import main

main()
