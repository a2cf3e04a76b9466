package bank;

public interface Accounts extends Store<Account, String> {
    @Override java.util.Optional<Account> findById(String number);
    boolean isFrozen(String number);
}
