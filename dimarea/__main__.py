from dimarea.cli import main

main()
