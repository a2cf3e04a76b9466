package bank;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** In the manner of Spring Data: many methods, some of them generic. */
public interface Store<T, K> {
    <S extends T> S save(S entity);
    <S extends T> List<S> saveAll(Iterable<S> entities);
    <R> R query(Function<? super T, R> projection);
    Optional<T> findById(K key);
    List<T> findAll();
    long count();
    void delete(T entity);
    @Deprecated T getOne(K key);
}
