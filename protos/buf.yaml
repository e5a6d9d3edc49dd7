version: v2
modules:
  - path: .
    excludes:
      - Bap.Contracts
breaking:
  use:
    - FILE
lint:
  use:
    - STANDARD
    - COMMENTS
  except:
    # Methods return the resource itself, as Google's API guidelines have it.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_RESPONSE_STANDARD_NAME
