inbox: ../inbox
four_eyes: true
books:
  main: {}
  clients:
    columns: {account: Client No, quantity: Closing Position}
